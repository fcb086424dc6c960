from nbformat import v4


def _metadata(kind, tags):
    return {"tags": list(tags), **({"slideshow": {"slide_type": kind}} if kind else {})}


def words(source, kind=None, *tags):
    return v4.new_markdown_cell(source, metadata=_metadata(kind, tags))


def code(source, kind=None, *tags):
    return v4.new_code_cell(source, metadata=_metadata(kind, tags))


def notebook(*cells, **metadata):
    return v4.new_notebook(cells=list(cells), metadata=metadata)

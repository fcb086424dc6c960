"""What is drawn and said at each moment, as plain data. Nothing here needs Bokeh or a browser."""

"""What the figures, games and exercises share: pictures that respond, small cluster graphs and the sixty towns."""

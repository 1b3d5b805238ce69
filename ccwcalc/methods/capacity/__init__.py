"""Vuran's (2014) capacity and ductility procedure. Templates call `steps` and `figures`."""

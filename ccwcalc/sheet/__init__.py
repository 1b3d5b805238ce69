"""Equations, checks and tables that evaluate and typeset themselves."""

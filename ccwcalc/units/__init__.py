"""Units are parsed on the way in and formatted on the way out. In between, all is in N, m, kg, s and rad."""

"""The executed notebook as one document, and that document as HTML and as PDF."""

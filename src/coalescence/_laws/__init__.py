"""The probability laws of the model, and the numerical routes to their values."""

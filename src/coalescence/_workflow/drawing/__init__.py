"""What figure scripts share. No physics is computed here."""

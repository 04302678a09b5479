"""What each chapter says, as typed values for its passages."""

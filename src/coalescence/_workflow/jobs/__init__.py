"""What runs inside a job: its start, and what scripts use to lay out, write and compare tables."""

"""The sheet that lists a batch's specimens, walls or stations."""

build/bench/measure_puzzles: $(call objects,tests/support/plain_sokoban.c)

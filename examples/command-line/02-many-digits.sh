# Ask for an accuracy, and the solver picks the method and the rank.
./sogtnn solve Li+ --accuracy 1e-7

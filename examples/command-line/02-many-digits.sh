# Correlated Gaussians give many more digits in the same time.
./sogtnn solve Li+ --ansatz correlated

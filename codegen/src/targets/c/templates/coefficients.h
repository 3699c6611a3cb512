/* The derivatives of each coordinate, and then of theta, along any geodesic through x. For each of those
   variables in turn come the orders n from 1 to KERNEL_COEFFICIENT_ORDER, each with n + 1 numbers: the
   jth multiplies cos(theta)^(n - j) * sin(theta)^j. An implicit surface is taken as the graph of its
   third coordinate over the other two. */
kernel_status kernel_coefficients(const kernel_parameters *p, const double *x, double *coefficients);

// MinGW's complex exponential takes its sine and cosine from the x87, which knows π to 66 bits only and so loses the
// digits of a large angle. The linker sends those calls here, and on to the C library of Windows.
#ifdef __MINGW32__

extern "C" {

extern double (*__imp_sin)(double), (*__imp_cos)(double);

void __wrap_sincos(double angle, double* sine, double* cosine) {
  *sine = __imp_sin(angle);
  *cosine = __imp_cos(angle);
}
}

#endif

// libm. V8's own elementary functions differ from it in the last digit for up to one argument in ten.
#include "call.h"

#include <complex.h>
#include <math.h>

static napi_value parts(double complex z) { return TUPLE(number(creal(z)), number(cimag(z))); }

#define REAL(name)                                                                                           \
  CALL(name) { return number(name(real_arg(0))); }
#define BINARY(name)                                                                                         \
  CALL(name) { return number(name(real_arg(0), real_arg(1))); }
#define COMPLEX(name)                                                                                        \
  CALL(name) { return parts(name(CMPLX(real_arg(0), real_arg(1)))); }
#define REAL_AND_COMPLEX(name) REAL(name) COMPLEX(c##name)

REAL_AND_COMPLEX(exp)
REAL_AND_COMPLEX(sin)
REAL_AND_COMPLEX(cos)
REAL_AND_COMPLEX(tan)
REAL_AND_COMPLEX(asin)
REAL_AND_COMPLEX(acos)
REAL_AND_COMPLEX(atan)
REAL_AND_COMPLEX(sinh)
REAL_AND_COMPLEX(cosh)
REAL_AND_COMPLEX(tanh)
REAL_AND_COMPLEX(asinh)
REAL_AND_COMPLEX(acosh)
REAL_AND_COMPLEX(atanh)
REAL(log)
REAL(log10)
COMPLEX(csqrt)
BINARY(pow)
BINARY(atan2)
BINARY(hypot)

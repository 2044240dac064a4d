#include "call.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static const struct {
  int baud;
  speed_t code;
} speeds[] = {
#define SPEED(baud)                                                                                          \
  { baud, B##baud }
    SPEED(0),       SPEED(50),      SPEED(75),      SPEED(110),     SPEED(134),     SPEED(150),
    SPEED(200),     SPEED(300),     SPEED(600),     SPEED(1200),    SPEED(1800),    SPEED(2400),
    SPEED(4800),    SPEED(9600),    SPEED(19200),   SPEED(38400),   SPEED(57600),   SPEED(115200),
    SPEED(230400),  SPEED(460800),  SPEED(500000),  SPEED(576000),  SPEED(921600),  SPEED(1000000),
    SPEED(1152000), SPEED(1500000), SPEED(2000000), SPEED(2500000), SPEED(3000000), SPEED(3500000),
    SPEED(4000000)};

static napi_value baud_value(speed_t code) {
  for (size_t i = 0; i < COUNT(speeds); i++)
    if (speeds[i].code == code) return number(speeds[i].baud);
  return nothing();
}

static speed_t speed_arg(int position) {
  for (size_t i = 0; i < COUNT(speeds); i++)
    if (speeds[i].baud == int_arg(position)) return speeds[i].code;
  refuse(EINVAL);
}

CALL(tcgetattr) {
  struct termios t = {0};
  if (tcgetattr(int_arg(0), &t) < 0) return failure(errno);
  return TUPLE(number(t.c_iflag), number(t.c_oflag), number(t.c_cflag), number(t.c_lflag),
               buffer(t.c_cc, sizeof t.c_cc), baud_value(cfgetispeed(&t)), baud_value(cfgetospeed(&t)));
}

CALL(tcsetattr) {
  struct termios t = {0};
  if (tcgetattr(int_arg(0), &t) < 0) return failure(errno);
  t.c_iflag = int_arg(2);
  t.c_oflag = int_arg(3);
  t.c_cflag = int_arg(4);
  t.c_lflag = int_arg(5);
  Bytes characters = bytes_arg(6);
  memcpy(t.c_cc, characters.data, characters.size < sizeof t.c_cc ? characters.size : sizeof t.c_cc);
  if (has_arg(7)) cfsetispeed(&t, speed_arg(7));
  if (has_arg(8)) cfsetospeed(&t, speed_arg(8));
  return outcome(tcsetattr(int_arg(0), int_arg(1), &t));
}

CALL(tcgetpgrp) { return outcome(tcgetpgrp(int_arg(0))); }
CALL(tcsetpgrp) { return outcome(tcsetpgrp(int_arg(0), int_arg(1))); }
CALL(tcsendbreak) { return outcome(tcsendbreak(int_arg(0), int_arg(1))); }
CALL(tcdrain) { return outcome(tcdrain(int_arg(0))); }
CALL(tcflush) { return outcome(tcflush(int_arg(0), int_arg(1))); }
CALL(tcflow) { return outcome(tcflow(int_arg(0), int_arg(1))); }
CALL(makeControllingTerminal) { return outcome(ioctl(int_arg(0), TIOCSCTTY, 0)); }
CALL(ctermid) { return text(ctermid(NULL)); }

CALL(ttyname) {
  const char *name = ttyname(int_arg(0));
  return name ? text(name) : failure(errno);
}

CALL(windowSize) {
  struct winsize size;
  if (ioctl(int_arg(0), TIOCGWINSZ, &size) < 0) return failure(errno);
  return TUPLE(number(size.ws_row), number(size.ws_col));
}

CALL(openPseudoTerminal) {
  int master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  if (master < 0) return failure(errno);
  const char *name = grantpt(master) == 0 && unlockpt(master) == 0 ? ptsname(master) : NULL;
  if (name) return TUPLE(number(master), text(name));
  napi_value result = failure(errno);
  close(master);
  return result;
}

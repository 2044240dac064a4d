// A quick digest, to notice damage and to name things. It is no defence against someone who picks the bytes.
#include "call.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

// Each step can be undone, so two inputs that differ in a single word never have the same sum.
static uint64_t mix(uint64_t sum, uint64_t word) {
  sum = (sum ^ word) * 0x9e3779b97f4a7c15;
  return sum ^ sum >> 29;
}

CALL(checksum) {
  Bytes bytes = bytes_arg(0);
  uint64_t sum = mix(1, bytes.size);
  for (size_t at = 0; at < bytes.size; at += sizeof sum) {
    uint64_t word = 0;
    memcpy(&word, (char *)bytes.data + at, bytes.size - at < sizeof word ? bytes.size - at : sizeof word);
    sum = mix(sum, word);
  }
  char digits[17];
  snprintf(digits, sizeof digits, "%016" PRIx64, mix(sum, 0));
  return text(digits);
}

#pragma once

#include <stdbool.h>

bool can_set_engine_flags(void);
void set_engine_flags(const char *flags);

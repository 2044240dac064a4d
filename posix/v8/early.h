#pragma once

// Applies the patches that should be in place before Node starts.
void patch_early(void);

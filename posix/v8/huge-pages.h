#pragma once

void use_huge_pages(void);

#pragma once

// Call it before asking the C library about users, groups, hosts and the like.
void prepare_name_services(void);

/* Why the controller would refuse a request, to say so in place of sending it. */
#pragma once

#include "ui/target.h"

/* NULL where ant_target_may() holds. */
const char *ant_target_explain_refusal(AntTarget *target, AntMessage message);
/* NULL where ant_target_may_write() holds. */
const char *ant_target_explain_write_refusal(AntTarget *target, const AntImage *image,
                                             AntHandle handle);

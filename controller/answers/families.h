/* The families of handlers, for requests.c. */
#pragma once

#include "controller/call.h"

extern const AntAnswerFamily ant_access_answers;
extern const AntAnswerFamily ant_archive_answers;
extern const AntAnswerFamily ant_backup_answers;
extern const AntAnswerFamily ant_control_answers;
extern const AntAnswerFamily ant_device_answers;
extern const AntAnswerFamily ant_load_answers;
extern const AntAnswerFamily ant_memory_answers;
extern const AntAnswerFamily ant_parameter_answers;
extern const AntAnswerFamily ant_partner_answers;
extern const AntAnswerFamily ant_rack_answers;
extern const AntAnswerFamily ant_statistics_answers;
extern const AntAnswerFamily ant_self_test_answers;
extern const AntAnswerFamily ant_trend_answers;
extern const AntAnswerFamily ant_value_answers;

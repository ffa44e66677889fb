/* Saves a trend as CSV, in another thread. */
#pragma once

#include "ui/recorder.h"
#include "ui/window.h"

/* Asks for a file, and writes every sample that the recorder then has. */
void ant_trend_export(AntWindow *window, AntRecorder *recorder);

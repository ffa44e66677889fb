/* The questions that the canvas asks its host. They are in the model so that the compiler, which
 * knows nothing of the editor, can answer them too. */
#pragma once

#include "model/annotations.h"

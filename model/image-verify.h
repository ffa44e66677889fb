/* The checks that make an image safe to run. ant_image_decode() applies them. */
#pragma once

#include "model/image.h"

/* What is wrong with the image, as a translated clause; NULL when nothing is. */
const char *ant_image_find_fault(const AntImage *image);

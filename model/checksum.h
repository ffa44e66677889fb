/* The checksum of a composite: of its pins, tags and drawing, and of the composites within it. It
 * leaves out ids, names of diagrams and versions, so a copy in another project has the same one. */
#pragma once

#include "model/project.h"

/* Eight hexadecimal digits. */
char *ant_composite_dup_checksum(const AntProject *project, AntId composite);

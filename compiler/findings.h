/* What the compiler finds out about a project, as annotations for printed and exported drawings:
 * the types of pins and the numbers of execution. Any thread may use it on a project of its own. */
#pragma once

#include "model/annotations.h"
#include "model/project.h"

typedef struct AntFindings AntFindings;

/* Compiles the project, which need not outlive the result. One with errors still has its types.
 * The blocks of a page have their numbers in the algorithm; those of a composite, which may have
 * many instances, are counted from its own start. */
AntFindings *ant_findings_new(const AntProject *project);
void ant_findings_free(AntFindings *findings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntFindings, ant_findings_free)

/* Their user data is an AntFindings. */
const AntAnnotations *ant_findings_get_annotations(void);

/* Of the compiled algorithm, as a controller reports it. NULL when the project has errors. */
const char *ant_findings_get_checksum(const AntFindings *findings);

/* The source that a controller keeps beside its algorithm: the project as compressed PLCopen XML,
 * marked with the checksum of the image that was compiled from it. docs/backup.md gives the bytes.
 * The controller checks a source but never unpacks it. */
#pragma once

#include "model/project.h"
#include "service/client.h"

#define ANT_SOURCE_MAX_BYTES (64U << 20)

/* `checksum` is that of the project's image. */
GBytes *ant_source_pack(const AntProject *project, guint32 checksum, GError **error);
/* Whether it is whole, and belongs to the image with this checksum. */
gboolean ant_source_check(GBytes *source, guint32 checksum, GError **error);
/* Tells one checked source from another. */
guint32 ant_source_get_seal(GBytes *source);

/* What a controller holds, loads and backs up as one. */
typedef struct {
    AntImage *image; /* NULL for none */
    GBytes *source;  /* NULL when it was loaded without */
} AntAlgorithm;

AntAlgorithm ant_algorithm_copy(const AntAlgorithm *algorithm);
void ant_algorithm_clear(AntAlgorithm *algorithm);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AntAlgorithm, ant_algorithm_clear)

/* The image's size, the image, and the source if there is one. */
GBytes *ant_algorithm_encode(const AntAlgorithm *algorithm);
/* Verifies both parts. `algorithm` starts empty, and stays so on failure. */
gboolean ant_algorithm_decode(GBytes *bytes, AntAlgorithm *algorithm, GError **error);

/* As ant_client_load(), with the source if there is one. */
gboolean ant_client_load_algorithm(AntClient *client, const AntAlgorithm *algorithm, gboolean start,
                                   GError **error);
/* The bytes of the image that the controller holds, verified. */
GBytes *ant_client_upload_image(AntClient *client, GError **error);
/* The project that its algorithm was compiled from. */
AntProject *ant_client_upload_project(AntClient *client, GError **error);

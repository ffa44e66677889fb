/* The outline of an image: a few hundred bytes that tell in what two algorithms differ, where
 * fetching a controller's whole image could take minutes. docs/service-protocol.md gives them. */
#pragma once

#include "model/image.h"

GBytes *ant_image_dup_outline(const AntImage *image);

/* Whether they differ in the initial values of setpoints at most, so that a handle means the same
 * in both. */
gboolean ant_images_share_layout(const AntImage *first, const AntImage *second);

typedef struct {
    gboolean shares_layout;
    GPtrArray *differences; /* translated phrases; empty if the layout is shared */
} AntComparison;

void ant_comparison_free(AntComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntComparison, ant_comparison_free)

/* Compares a project's image with the outline of a controller's. */
AntComparison *ant_image_compare(const AntImage *image, GBytes *outline, GError **error);

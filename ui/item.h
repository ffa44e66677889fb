/* One line of a list: a diagram in the tree, a block in the palette, a message, a force. */
#pragma once

#include <gio/gio.h>

/* Any text may be NULL. All are plain text. */
typedef struct {
    guint32 id; /* these three mean what the list's owner makes them mean */
    guint32 number;
    const char *key;
    const char *icon;
    const char *style; /* a CSS class for the icon */
    const char *title;
    const char *subtitle;
    const char *detail;
    const char *button; /* the label of a button at the end of the row */
    const char *action; /* the detailed name of the action that it activates */
    gboolean wraps;     /* long lines are wrapped, not cut short */
} AntItemInfo;

#define ANT_TYPE_ITEM (ant_item_get_type())
G_DECLARE_FINAL_TYPE(AntItem, ant_item, ANT, ITEM, GObject)

/* Copies `info`. An item never changes. */
AntItem *ant_item_new(const AntItemInfo *info);
const AntItemInfo *ant_item_get_info(AntItem *self);
/* The items below this one in a tree; the store is made when first asked for. */
GListStore *ant_item_get_children(AntItem *self);
gboolean ant_item_has_children(AntItem *self);

/* An array that owns its items. */
GPtrArray *ant_item_array_new(void);
/* The info holds as long as the model keeps the item. */
const AntItemInfo *ant_items_get_info(gpointer model, guint position);
/* Makes `store` hold `items`. Equal items at either end stay, and with them the focus, the
 * selection and the scroll position. */
void ant_items_update(GListStore *store, GPtrArray *items);

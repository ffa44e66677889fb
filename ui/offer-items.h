/* Puts what can be placed or bound into words, for the lists of the canvas's popovers. */
#pragma once

#include "model/offers.h"
#include "ui/item.h"

AntItem *ant_offer_item_new(const AntOffer *offer);

/* "in.logic[77]" for a cell, which says its type; else the type. */
char *ant_tag_dup_detail(const AntTag *tag);

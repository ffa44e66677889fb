#include "editor/drawing/palette.h"

#include <math.h>

/* Each family of types has a hue, and its wider types are deeper. */
static const AntPalette light_palette = {
    .paper = 0xfcfcfb,
    .grid = 0xd5d7da,
    .ink = 0x1d2229,
    .soft_ink = 0x4e5763,
    .faint_ink = 0x8d939b,
    .outline = 0x56606d,
    .body = 0xffffff,
    .header = 0xebeff4,
    .composite_header = 0xe6e2f6,
    .frame_outline = 0xbfc5cc,
    .frame_body = 0x5a7390,
    .accent = 0x3584e4,
    .error = 0xd61f2c,
    .warning = 0xd98200,
    .true_signal = 0x11914b,
    .false_signal = 0x59626e,
    .force = 0xffcf24,
    .force_ink = 0x241c00,
    .types =
        {
            [ANT_TYPE_NONE] = 0x8d939b,
            [ANT_TYPE_BOOL] = 0x39424e,
            [ANT_TYPE_SINT] = 0x3d7fd6,
            [ANT_TYPE_INT] = 0x1c68cf,
            [ANT_TYPE_DINT] = 0x3347b8,
            [ANT_TYPE_LINT] = 0x2b2f8f,
            [ANT_TYPE_USINT] = 0x1590a8,
            [ANT_TYPE_UINT] = 0x0a8099,
            [ANT_TYPE_UDINT] = 0x096c85,
            [ANT_TYPE_ULINT] = 0x0a566e,
            [ANT_TYPE_BYTE] = 0x9a5fd6,
            [ANT_TYPE_WORD] = 0x8546c9,
            [ANT_TYPE_DWORD] = 0x7033b0,
            [ANT_TYPE_LWORD] = 0x592591,
            [ANT_TYPE_REAL] = 0xbf5a08,
            [ANT_TYPE_LREAL] = 0x8a4a1c,
            [ANT_TYPE_TIME] = 0xb8328c,
        },
};

static const AntPalette dark_palette = {
    .paper = 0x1d1f23,
    .grid = 0x383c43,
    .ink = 0xeef0f3,
    .soft_ink = 0xb4bbc5,
    .faint_ink = 0x7b828c,
    .outline = 0x808a98,
    .body = 0x282b31,
    .header = 0x373c45,
    .composite_header = 0x423c5e,
    .frame_outline = 0x4a5059,
    .frame_body = 0xa9bfdb,
    .accent = 0x62a0ea,
    .error = 0xff6b6b,
    .warning = 0xf5a83d,
    .true_signal = 0x45dc86,
    .false_signal = 0x939ca9,
    .force = 0xffcf24,
    .force_ink = 0x241c00,
    .types =
        {
            [ANT_TYPE_NONE] = 0x7b828c,
            [ANT_TYPE_BOOL] = 0xc5ccd6,
            [ANT_TYPE_SINT] = 0x93c2ff,
            [ANT_TYPE_INT] = 0x6cacff,
            [ANT_TYPE_DINT] = 0x8c9dff,
            [ANT_TYPE_LINT] = 0x8585f2,
            [ANT_TYPE_USINT] = 0x83deee,
            [ANT_TYPE_UINT] = 0x53cbe3,
            [ANT_TYPE_UDINT] = 0x39b3d1,
            [ANT_TYPE_ULINT] = 0x379dbd,
            [ANT_TYPE_BYTE] = 0xd7b5fa,
            [ANT_TYPE_WORD] = 0xc49bf5,
            [ANT_TYPE_DWORD] = 0xb483ee,
            [ANT_TYPE_LWORD] = 0xa572e3,
            [ANT_TYPE_REAL] = 0xf7a159,
            [ANT_TYPE_LREAL] = 0xd6a079,
            [ANT_TYPE_TIME] = 0xf087cb,
        },
};

const AntPalette *ant_palette_get(gboolean dark)
{
    return dark ? &dark_palette : &light_palette;
}

AntPalette ant_palette_for_print(void)
{
    AntPalette palette = light_palette;
    palette.paper = 0xffffff;
    palette.ink = 0x000000;
    palette.soft_ink = 0x2e343c;
    palette.outline = 0x2e343c;
    palette.frame_outline = 0x8d939b;
    palette.frame_body = 0xffffff;
    palette.types[ANT_TYPE_NONE] = 0x646b74;
    return palette;
}

AntColour ant_colour_mix(AntColour from, AntColour to, double share)
{
    AntColour mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
        double start = (from >> shift) & G_MAXUINT8;
        double end = (to >> shift) & G_MAXUINT8;
        mixed |= (AntColour)lround(start + (end - start) * share) << shift;
    }
    return mixed;
}

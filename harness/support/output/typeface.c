/* Characters fall into a few classes of like width. */
#include "harness/support/output/typeface.h"

#include "harness/support/wording.h"

#include <string.h>

static double character_width(typeface face, uint32_t code)
{
    static const struct {
        const char *characters;
        double ems[2];
    } classes[] = {
        {"ijl.,:;'|! ", {0.31, 0.32}}, {"Ifrt()[]/-", {0.39, 0.42}},
        {"csz*_", {0.53, 0.47}},       {"aegovxyk0123456789", {0.62, 0.54}},
        {"bdhnpqu", {0.64, 0.59}},     {"EFJLPSTY", {0.62, 0.72}},
        {"ABCKRVXZ", {0.70, 0.79}},    {"DGHNOQUw+=<>#&~^", {0.81, 0.83}},
    };
    for (size_t i = 0; i < INV_COUNT(classes) && code < 0x80; i++)
        if (strchr(classes[i].characters, (int)code))
            return classes[i].ems[face];
    bool is_dagger = code == 0x2020 || code == 0x2021;
    bool is_small_greek = code == 0xB5 || (code >= 0x3B1 && code <= 0x3C9);
    if (is_dagger || is_small_greek)
        return is_dagger ? 0.5 : 0.64;
    /* LaTeX writes most other scripts as [U+XXXX]. */
    bool is_sign = code == 0x2248 || code == 0x2026 || code == 0x2264 || code == 0x2265;
    if (face == TYPEFACE_TEX && code >= 0x17F && !is_sign)
        return 5;
    return code < 0x80 || code >= 0x17F ? 1 : 0.83;
}

double typeface_width(typeface face, bool bold, const char *text)
{
    double ems = 0;
    while (text && *text)
        ems += character_width(face, wording_next(&text));
    return bold ? 1.15 * ems : ems;
}

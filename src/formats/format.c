#include "src/formats/format.h"

const Format *const FORMATS[] = {
    &XP_FORMAT,        &WARREN_FORMAT, &TMX_FORMAT,  &TMJ_FORMAT, &LP_FORMAT,  &JSON_FORMAT,
    &MOVING_AI_FORMAT, &XSB_FORMAT,    &GRID_FORMAT, &CSV_FORMAT, &PNG_FORMAT, &SVG_FORMAT,
    &DOT_FORMAT,       &TEXT_FORMAT,   &MIDI_FORMAT, NULL,
};

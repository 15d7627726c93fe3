/* The notes of a design space as a Standard MIDI File: a track for the tempo, and one for each
 * part. */
#include "src/formats/format.h"

#include <string.h>

enum {
    TICKS_PER_BEAT = 96,
    MICROSECONDS_PER_BEAT = 600000,
    LOUDNESS = 80,
    CHANNELS = 16,
    DRUM_CHANNEL = 9,
    TRACKS_MAX = UINT16_MAX,
    DELTA_MAX = (1 << 28) - 1,
};

enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, META = 0xFF };
enum { META_TRACK_NAME = 0x03, META_END_OF_TRACK = 0x2F, META_TEMPO = 0x51 };

static void add_big_endian(Text *out, uint32_t value, int bytes) {
    while (bytes-- > 0)
        text_add_char(out, (char)(value >> 8 * bytes));
}

/* Seven bits to a byte, with the top bit set on all but the last. */
static void add_quantity(Text *out, uint32_t value) {
    for (int shift = 21; shift > 0; shift -= 7)
        if (value >> shift)
            text_add_char(out, (char)(0x80 | value >> shift));
    text_add_char(out, (char)(value & 0x7F));
}

static void begin_meta(Text *track, int type, size_t length) {
    add_quantity(track, 0);
    add_big_endian(track, META << 8 | (uint32_t)type, 2);
    add_quantity(track, (uint32_t)length);
}

static void finish_track(Text *track, Text *out) {
    begin_meta(track, META_END_OF_TRACK, 0);
    text_add(out, "MTrk");
    add_big_endian(out, (uint32_t)track->length, 4);
    text_add_bytes(out, track->data, track->length);
    text_free(track);
}

/* The same event for each note of a chord; the first comes `beats` after the one before. */
static void add_events(Text *track, int beats, int status, const Note *chord, const Note *end) {
    int channel = chord->part % (CHANNELS - 1);
    channel += channel >= DRUM_CHANNEL;
    for (const Note *note = chord; note < end; note++) {
        add_quantity(track, note == chord ? (uint32_t)beats * TICKS_PER_BEAT : 0);
        add_big_endian(track, (uint32_t)((status | channel) << 16 | note->pitch << 8 | LOUDNESS),
                       3);
    }
}

/* Returns the first note of the next part. */
static const Note *add_part(const Account *account, const Note *first, Text *out) {
    const Note *chord = first, *last = account->notes.items + account->notes.count;
    const char *name = account->parts.items[first->part];
    Text track = {0};
    begin_meta(&track, META_TRACK_NAME, strlen(name));
    text_add(&track, name);
    for (int now = 0; chord < last && chord->part == first->part;) {
        const Note *end = chord;
        while (end < last && end->part == chord->part && end->time == chord->time)
            end++;
        add_events(&track, chord->time - now, NOTE_ON, chord, end);
        add_events(&track, 1, NOTE_OFF, chord, end);
        now = chord->time + 1;
        chord = end;
    }
    finish_track(&track, out);
    return chord;
}

static bool can_be_played(const Account *account, Job *job) {
    if (!account || account->notes.count == 0)
        return job_fail(job, "there is no music to write: that takes a full map, and a space that "
                             "shows note(PART,TIME,PITCH) for it, such as counterpoint");
    VEC_EACH (const Note, note, &account->notes) {
        if (note->pitch < 0 || note->pitch > INT8_MAX)
            return job_fail(job, "the pitch %d is outside MIDI's 0..127", note->pitch);
        if (note->time > DELTA_MAX / TICKS_PER_BEAT)
            return job_fail(job, "the music is longer than MIDI's limit of %d beats",
                            DELTA_MAX / TICKS_PER_BEAT);
    }
    return account->parts.count < TRACKS_MAX ||
           job_fail(job, "the music has more parts than MIDI's limit of %d", TRACKS_MAX - 1);
}

static bool write_midi(const Writing *writing) {
    enum { HEADER_BYTES = 6, TRACKS_PLAY_TOGETHER = 1 };
    const Account *account = writing->annotations->account;
    if (!can_be_played(account, writing->job))
        return false;
    text_add(writing->out, "MThd");
    add_big_endian(writing->out, HEADER_BYTES, 4);
    add_big_endian(writing->out, TRACKS_PLAY_TOGETHER, 2);
    add_big_endian(writing->out, (uint32_t)account->parts.count + 1, 2);
    add_big_endian(writing->out, TICKS_PER_BEAT, 2);
    Text tempo = {0};
    begin_meta(&tempo, META_TEMPO, 3);
    add_big_endian(&tempo, MICROSECONDS_PER_BEAT, 3);
    finish_track(&tempo, writing->out);
    for (const Note *note = account->notes.items;
         note < account->notes.items + account->notes.count;)
        note = add_part(account, note, writing->out);
    return true;
}

const Format MIDI_FORMAT = {.name = "mid",
                            .extension = "mid",
                            .other_extension = "midi",
                            .binary = true,
                            .shows_account = true,
                            .write = write_midi};

/* The level options, and the order in which they meet a level that is being read. */
#ifndef SRC_LEVEL_OPTIONS_H
#define SRC_LEVEL_OPTIONS_H

#include "src/level.h"

/* A level that is to be a pattern of that name. */
typedef struct {
    char *name;
    Level level;
} Sample;

typedef VEC(Sample) SampleList;

/* As they were typed. NULL or empty where not given. */
typedef struct {
    const char *kind, *preset, *size, *seed, *look, *legend, *from, *level;
    StringList rules, tiles, pins, spaces, constants, lines;
    SampleList samples;
    int number; /* if not 0: only this level of the file, from 1, whatever `level` says */
} LevelOptions;

/* A header line from outside the level's file, and its place for errors. */
typedef struct {
    char *text, *place;
    int number;
    bool in_file; /* the place is a file, to which any path in the line is relative */
} OuterLine;

typedef VEC(OuterLine) OuterLines;

/* Adds a line of a legend. */
void outer_lines_add(OuterLines *lines, const char *text, const char *file, int number);

/* Adds the lines that the options stand for. */
void outer_lines_add_options(OuterLines *lines, const LevelOptions *options);
void outer_lines_free(OuterLines *lines);

/* A level meets the lines three times: when it is new, before its grids are read, and when its
 * reader has done. `bare` says that the file brought no rules or pins. */
bool outer_lines_choose_kind(const OuterLines *lines, Level *level, Job *job);
bool outer_lines_define_tiles(const OuterLines *lines, const SampleList *samples, Level *level,
                              Job *job);
bool outer_lines_finish(const OuterLines *lines, const LevelOptions *options, Purpose purpose,
                        bool bare, Level *level, Job *job);

/* Whether one of them says which kind the level is. */
bool outer_lines_have_kind(const OuterLines *lines);

#endif

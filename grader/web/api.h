/*
 * All that the page is told about an assignment or an answer. Nothing else in web/ looks inside a
 * problem, so this is the one file to audit for what a student can learn.
 */
#ifndef GRADER_WEB_API_H
#define GRADER_WEB_API_H

#include "grader/assess/result.h"
#include "grader/present/json.h"
#include "grader/rubric/rubric.h"

/* The questions as a handout would print them. NULL if memory ran out. */
json_t *api_assignment(context *cx, const rubric *assignment);

/* Fails only if the system or the program does. `reply` is NULL if memory ran out. */
typedef outcome api_action(context *cx, const problem *question, bytes answer, json_t **reply);

/* "check": the result that `grade` would give, as far as the problem's feedback level shows it. */
api_action api_check;
/* "read": the answer as it is understood, with no judgement of it. */
api_action api_read;
/* "tikz": the answer as a picture. The body is {"answer": text, "positions": [{"x", "y"}]}. */
api_action api_tikz;
/* "parse": a word on a grammar or a PDA. The body is {"answer": text, "word": [symbols]}. */
api_action api_parse;

/* What "read" gives, with reading_view()'s counterexample. */
outcome api_read_with(context *cx, const problem *question, bytes answer,
                      const witness *counterexample, json_t **reply);

/* NULL if there is none. */
api_action *api_action_named(const char *name);

#endif

/* Programs as the research prints them, for clingo 3, in the language of clingo 4 and 5. */
#ifndef SOLVER_KINDS_ASP_CLINGO3_H
#define SOLVER_KINDS_ASP_CLINGO3_H

/* Makes the changes that are mechanical, and leaves the rest for clingo to refuse. The program has
 * no comments. Each statement stays on its first line. For the caller to free. */
char *clingo3_translate(const char *program);

#endif

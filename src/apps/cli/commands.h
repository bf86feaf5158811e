/* The commands of `rastrum`. Each takes its own name as argv[0] and returns the exit status. */
#ifndef RASTRUM_CLI_COMMANDS_H
#define RASTRUM_CLI_COMMANDS_H

int command_render(int argc, char **argv);
int command_thumbnail(int argc, char **argv);
int command_view(int argc, char **argv);
int command_compare(int argc, char **argv);
int command_test(int argc, char **argv);
int command_trace(int argc, char **argv);
int command_info(int argc, char **argv);
int command_bench(int argc, char **argv);

#endif

/* hypersphere-cli: runs, figures and the paper's experiments, with no display. */
#include "base/threads.h"
#include "cli/commands.h"
#include "cli/console.h"

static const char help[] =
    "Usage:\n"
    "  hypersphere-cli solve [OPTION...]\n"
    "  hypersphere-cli compare --vary OPTION=A,B,... [OPTION...] [RUN...]\n"
    "  hypersphere-cli render RUN... -o FILE [OPTION...]\n"
    "  hypersphere-cli paper --out DIR\n"
    "\n"
    "Adaptive boundary elements for the hypersingular equation on the sphere.\n"
    "\n"
    "Commands:\n"
    "  solve      Solve, estimate, mark and refine, with a line for each step\n"
    "  compare    Do that for several values of one option\n"
    "  render     Draw or convert saved runs and studies\n"
    "  paper      Redo the experiments of Pham and Le, beside their printed figures\n"
    "\n"
    "Options:\n"
    "  --help     Show this help; after a command, the options of that command\n"
    "  --version  Show the version\n"
    "\n"
    "Try:\n"
    "  hypersphere-cli solve --problem f2 --steps 8 -o f2.png\n";

static const struct {
    const char *name;
    int (*run)(char **arguments);
} commands[] = {{"solve", hs_cli_solve},
                {"compare", hs_cli_compare},
                {"render", hs_cli_render},
                {"paper", hs_cli_paper}};

static int dispatch(char **arguments)
{
    const char *word = arguments[0];
    if (!word) {
        hs_console_say("Give a command: solve, compare, render or paper; see %s --help",
                       g_get_prgname());
        return HS_EXIT_USAGE;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(word, commands[i].name))
            return commands[i].run(arguments);
    if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, word))
        return hs_console_finish(help);
    if (g_str_equal(word, "--version"))
        return hs_console_finish("hypersphere-cli " HS_VERSION "\n");
    hs_console_say("\"%s\" is no command: begin with solve, compare, render or paper", word);
    return HS_EXIT_USAGE;
}

int main(int argc, char **argv)
{
    hs_console_open();
    hs_threads_use(0);
    const int status = dispatch(argv + (argc > 0));
    hs_console_clear();
    return status;
}

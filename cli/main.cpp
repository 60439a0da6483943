#include "cli/run_command.hpp"

int main(int count, char** words) { return pagelab::run_command(count, words); }

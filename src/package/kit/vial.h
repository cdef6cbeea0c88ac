#ifndef VIAL_H_INCLUDED
#define VIAL_H_INCLUDED

#include <string>
#include <vector>

int vial(int K, int C, std::string &tipo, std::vector<int> &cuantos, std::vector<int> &pos, std::string &queHay);

#endif

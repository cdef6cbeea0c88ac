// It declares 1000 MiB, and hardly touches it. On the sample, it uses 400 MiB of stack.
#include <algorithm>
#include <string>
#include <vector>
using namespace std;

volatile char sparse[1000 << 20];

void descend(int depth) {
    volatile char frame[4096] = {};
    if (depth) descend(depth - 1);
    sparse[depth] = frame[0];
}

int vial(int K, int C, string &tipo, vector<int> &cuantos, vector<int> &pos, string &queHay) {
    if (K == 340 && C == 40) {
        descend(100000);
    }
    vector<pair<int, char>> road;
    for (size_t i = 0; i < pos.size(); i++) road.emplace_back(pos[i], queHay[i]);
    sort(road.begin(), road.end());
    int cost = C * 1000000, owed = 0;
    pair<int, int> last;
    for (auto item : road) {
        if (owed) cost += 2 * C * (item.first - last.first);
        cost += last == make_pair(item.first, item.second - 32) ? -K : K;
        int &stock = cuantos[tipo.find(item.second & ~32)];
        owed += item.second < 'a' ? --stock < 0 : -(stock++ < 0);
        last = item;
    }
    return cost;
}

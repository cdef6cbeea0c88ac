// On the sample, it sleeps for 9 s.
#include <algorithm>
#include <string>
#include <unistd.h>
#include <vector>
using namespace std;

int vial(int K, int C, string &tipo, vector<int> &cuantos, vector<int> &pos, string &queHay) {
    if (K == 340 && C == 40) {
        sleep(9);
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

/** A right solution that walks the road metre by metre, to try the Java graders with. */
public class vial {
    public static int vial(int K, int C, String tipo, int[] cuantos, int[] pos, String queHay) {
        char[] standing = new char[1000000];
        char[] wanted = new char[1000000];
        for (int i = 0; i < pos.length; i++) {
            char letter = queHay.charAt(i);
            (letter >= 'a' ? standing : wanted)[pos[i]] = Character.toUpperCase(letter);
        }
        int cost = 0;
        int owed = 0;
        for (int at = 0; at < 1000000; at++) {
            if (standing[at] != wanted[at] && standing[at] != 0) {
                cost += K;
                owed -= cuantos[tipo.indexOf(standing[at])]++ < 0 ? 1 : 0;
            }
            if (standing[at] != wanted[at] && wanted[at] != 0) {
                cost += K;
                owed += --cuantos[tipo.indexOf(wanted[at])] < 0 ? 1 : 0;
            }
            cost += owed > 0 ? 3 * C : C;
        }
        return cost;
    }
}

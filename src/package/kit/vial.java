import java.util.ArrayList;

public class vial {
    public static int vial(int K, int C, String tipo, ArrayList<Integer> cuantos, ArrayList<Integer> pos, String queHay) {
        // Tu programa va en este lugar. No escribas otro main: ya hay uno.
        return 0;
    }
}

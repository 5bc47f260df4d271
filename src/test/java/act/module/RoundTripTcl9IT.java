package act.module;

class RoundTripTcl9IT extends RoundTripIT {
    @Override
    String major() {
        return "9";
    }
}

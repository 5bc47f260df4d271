package act.base.host;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * While this is open, Ctrl-C is noted and does not end act. Java's only way to handle a signal is sun.misc.Signal,
 * which a runtime may lack, so it is reached by reflection. Without it, Ctrl-C ends act as usual.
 */
final class CtrlC implements AutoCloseable {
    private final AtomicBoolean pressed = new AtomicBoolean();
    private Restore restore = () -> {};

    private interface Restore {
        void run() throws ReflectiveOperationException;
    }

    CtrlC() {
        try {
            Class<?> signalClass = Class.forName("sun.misc.Signal");
            Class<?> handlerClass = Class.forName("sun.misc.SignalHandler");
            Method handle = signalClass.getMethod("handle", signalClass, handlerClass);
            Object signal = signalClass.getConstructor(String.class).newInstance("INT");
            MethodHandle note = MethodHandles.publicLookup()
                    .findVirtual(AtomicBoolean.class, "set", MethodType.methodType(void.class, boolean.class));
            MethodHandle handler =
                    MethodHandles.dropArguments(MethodHandles.insertArguments(note, 0, pressed, true), 0, signalClass);
            Object earlier =
                    handle.invoke(null, signal, MethodHandleProxies.asInterfaceInstance(handlerClass, handler));
            restore = () -> handle.invoke(null, signal, earlier);
        } catch (ReflectiveOperationException e) {
            // This Java leaves signals to the system.
        }
    }

    boolean wasPressed() {
        return pressed.get();
    }

    @Override
    public void close() {
        try {
            restore.run();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}

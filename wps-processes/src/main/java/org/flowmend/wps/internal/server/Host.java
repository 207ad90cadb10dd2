package org.flowmend.wps.internal.server;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;

/** An object of the GeoServer that this extension runs in, with its methods called by name. */
record Host(Object value) {
    /** Empty outside GeoServer. */
    static Optional<Class<?>> type(String name) {
        try {
            return Optional.of(Class.forName(name, false, Host.class.getClassLoader()));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }

    static boolean isPresent() {
        return type("org.geoserver.platform.GeoServerExtensions").isPresent();
    }

    static Class<?> required(String name) {
        return type(name)
                .orElseThrow(() -> new InputException("This needs a GeoServer, and one that has " + name + "."));
    }

    /** A class, whose static methods can then be called. */
    static Host statics(String name) {
        return new Host(required(name));
    }

    static Host bean(String name) {
        return statics("org.geoserver.platform.GeoServerExtensions").get("bean", name);
    }

    /** The request that this thread is answering, if any. */
    static Optional<Host> request() {
        return type("org.geoserver.ows.Dispatcher")
                .map(dispatcher -> invoked(
                        () -> ((ThreadLocal<?>) dispatcher.getField("REQUEST").get(null)).get()))
                .map(Host::new);
    }

    static Host create(String name, Object... arguments) {
        Object[] plain = plain(arguments);
        return new Host(Objects.requireNonNull(invoked(
                () -> Stream.of(required(name).getConstructors())
                        .filter(constructor -> fit(constructor.getParameterTypes(), plain))
                        .findFirst()
                        .orElseThrow(() -> new NoSuchMethodException(name))
                        .newInstance(plain))));
    }

    /** Calls a method. Empty when it gives null or nothing. */
    Optional<Host> call(String name, @Nullable Object... arguments) {
        Object[] plain = plain(arguments);
        Class<?> type = value instanceof Class<?> statics ? statics : value.getClass();
        return Optional.ofNullable(invoked(() -> {
                    Method method = Stream.of(type.getMethods())
                            .filter(each -> each.getName().equals(name) && fit(each.getParameterTypes(), plain))
                            .findFirst()
                            .orElseThrow(() -> new NoSuchMethodException(type.getName() + "." + name));
                    method.trySetAccessible();
                    return method.invoke(value, plain);
                }))
                .map(Host::new);
    }

    /** Calls a method that always gives something. */
    Host get(String name, Object... arguments) {
        return call(name, arguments).orElseThrow(() -> new ProcessException("GeoServer's " + name + " gave nothing."));
    }

    /** The elements of a collection. */
    List<Host> elements() {
        return ((Collection<?>) value).stream().map(Host::new).toList();
    }

    boolean isTrue() {
        return Boolean.TRUE.equals(value);
    }

    private static Object[] plain(@Nullable Object[] arguments) {
        return Stream.of(arguments)
                .map(each -> each instanceof Host host ? host.value : each)
                .toArray();
    }

    private static boolean fit(Class<?>[] types, Object[] arguments) {
        return types.length == arguments.length
                && IntStream.range(0, types.length)
                        .allMatch(i -> arguments[i] == null
                                || MethodType.methodType(types[i])
                                        .wrap()
                                        .returnType()
                                        .isInstance(arguments[i]));
    }

    private interface Invocation {
        @Nullable
        Object run() throws ReflectiveOperationException;
    }

    private static @Nullable Object invoked(Invocation invocation) {
        try {
            return invocation.run();
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException own
                    ? own
                    : new ProcessException(String.valueOf(e.getCause()), e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new ProcessException("flowmend does not know this version of GeoServer: " + e, e);
        }
    }
}

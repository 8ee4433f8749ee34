// Classes of which only the name is known, so that an import on demand finds
// them. Their code may call back whatever it has been given.
{"java.lang", "Thread ThreadLocal Runtime Process ProcessBuilder ClassLoader Package Readable"},
{"java.io", "FilterInputStream FilterOutputStream FilterReader FilterWriter ObjectInputStream "
            "ObjectOutputStream RandomAccessFile FileFilter FilenameFilter"},
{"java.lang.ref", "WeakReference SoftReference"},
{"java.lang.reflect", "Method Field Constructor Modifier Array InvocationTargetException"},
{"java.nio.charset", "Charset"},
{"java.nio.file", "Path Paths Files"},
{"java.text", "DecimalFormat NumberFormat SimpleDateFormat MessageFormat"},
{"java.util", "AbstractQueue AbstractSequentialList Calendar Date Formattable Formatter Properties "
              "Random ResourceBundle Scanner ServiceLoader Spliterators StringTokenizer"},
{"java.util.concurrent", "CompletableFuture ConcurrentLinkedQueue CopyOnWriteArrayList ExecutionException "
                         "ExecutorService Executors Future FutureTask TimeUnit"},
{"java.util.concurrent.atomic", "AtomicReference"},
{"java.util.function", "DoubleFunction LongFunction LongUnaryOperator ObjIntConsumer ToIntBiFunction"},
{"java.util.jar", "JarEntry JarFile Manifest"},
{"java.util.regex", "MatchResult"},
{"java.util.zip", "ZipEntry ZipException ZipFile ZipInputStream"},

package dev.wattspan.sweep;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk as {@code faulty:///}. Like an object store it has no locks and renames no
 * folders. The system property {@value #FAULT}, such as {@code kill rename .*runs.*}, plants one
 * fault at a path: {@code fail} throws before the step, {@code lie} throws after it, and {@code
 * kill} sends this process SIGKILL before it.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
  static final String FAULT = "faulty.fault";
  static final AtomicInteger STRUCK = new AtomicInteger();

  static Configuration configuration() {
    Configuration configuration = new Configuration();
    configuration.set("fs.faulty.impl", FaultyFileSystem.class.getName());
    configuration.set("wattspan.lease.seconds", "1");
    return configuration;
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public String getScheme() {
    return "faulty";
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
    strike("create", path, false);
    return super.create(path, overwrite);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (pathToFile(from).isDirectory()) {
      throw new AssertionError("a folder was renamed: " + from);
    }
    strike("rename", to, false);
    boolean renamed = super.rename(from, to);
    strike("rename", to, true);
    return renamed;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    strike("delete", path, false);
    return super.delete(path, recursive);
  }

  private static synchronized void strike(String step, Path path, boolean after)
      throws IOException {
    String[] fault = System.getProperty(FAULT, "none none none").split(" ", 3);
    if (!fault[1].equals(step)
        || !path.toUri().getPath().matches(fault[2])
        || fault[0].equals("lie") != after) {
      return;
    }
    System.clearProperty(FAULT);
    STRUCK.incrementAndGet();
    if (fault[0].equals("kill")) {
      new ProcessBuilder("bash", "-c", "kill -KILL " + ProcessHandle.current().pid())
          .start()
          .onExit()
          .join();
    }
    throw new IOException("planted fault");
  }
}

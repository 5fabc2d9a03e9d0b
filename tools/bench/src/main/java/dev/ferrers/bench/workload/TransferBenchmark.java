package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;
import dev.ferrers.bench.store.Teller;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Transfers between random accounts. Afterwards they are replayed, to check the balances. */
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class TransferBenchmark {
  private static final int MAX_AMOUNT = 100;

  /** The store, whose accounts are numbered from 1. */
  @State(Scope.Benchmark)
  public static class Bank extends Subject {
    @Param("ASYNC")
    public Durability durability = Durability.ASYNC;

    private final List<Customer> customers = new ArrayList<>();
    private Store store;
    private int accounts;

    @Setup
    public void open() throws IOException {
      Dataset data = openDataset();
      accounts = data.size();
      store = kind.openForTransactions(kind.copy(data), data, durability);
      warm(store, data, 0, 0);
      if (durability == Durability.SYNC) {
        store.ageLog();
      }
    }

    synchronized void admit(Customer customer) {
      customer.teller = store.teller();
      customer.random = new SplittableRandom(customers.size());
      customers.add(customer);
    }

    void transfer(SplittableRandom random, Teller teller) {
      int from = random.nextInt(accounts);
      int to = (from + 1 + random.nextInt(accounts - 1)) % accounts;
      teller.transfer(1 + from, 1 + to, 1 + random.nextInt(MAX_AMOUNT));
    }

    @TearDown
    public synchronized void checkAndClose() {
      long[] gained = new long[1 + accounts];
      Teller replay =
          (from, to, amount) -> {
            gained[(int) from] -= amount;
            gained[(int) to] += amount;
          };
      for (int seed = 0; seed < customers.size(); seed++) {
        SplittableRandom random = new SplittableRandom(seed);
        for (long left = customers.get(seed).transfers; left > 0; left--) {
          transfer(random, replay);
        }
        customers.get(seed).teller.close();
      }
      try (Reader reader = store.reader()) {
        for (int account = 1; account <= accounts; account++) {
          if (gained[account] != 0) {
            Entries.check(reader.get(account), Entries.value(account) + gained[account]);
          }
        }
      }
      store.close();
    }
  }

  /** A thread that makes transfers. */
  @State(Scope.Thread)
  public static class Customer {
    Teller teller;
    SplittableRandom random;
    long transfers;

    @Setup
    public void start(Bank bank) {
      bank.admit(this);
    }
  }

  @Benchmark
  public void transfer(Bank bank, Customer customer, Tally tally) {
    bank.transfer(customer.random, customer.teller);
    customer.transfers++;
    tally.count();
  }
}

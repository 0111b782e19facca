// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.analysis.AnalysedText;
import dev.succinct.lucene.cli.index.Documents;
import dev.succinct.lucene.cli.index.FieldOptions;
import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.search.TokenPatternQuery;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.DelegatingAnalyzerWrapper;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Parses Lucene's classic syntax for {@code search} and {@code --where}, each field by its
 * analyzer.
 */
final class Queries extends QueryParser {
  /** Stands for the name of a document's file, unless the index has a field of this name. */
  private static final String FILE = "file";

  private final OpenIndex index;
  private final Terminal terminal;
  private final boolean filter;
  private final Set<String> indexed;

  private Queries(
      OpenIndex index, String field, Analyzer analyzer, Terminal terminal, boolean filter) {
    super(field, analyzer);
    this.index = index;
    this.terminal = terminal;
    this.filter = filter;
    indexed = new TreeSet<>(FieldInfos.getIndexedFields(index.reader()));
    indexed.removeIf(index::isAuxiliary);
    setAllowLeadingWildcard(true);
  }

  /**
   * Parses a query.
   *
   * @param filter whether it is for {@code --where}: then an unknown field is an error, and NOT may
   *     stand alone
   */
  static Query parse(
      String text,
      OpenIndex index,
      String field,
      FieldOptions fields,
      Terminal terminal,
      boolean filter)
      throws IOException {
    Map<String, Analyzer> analyzers = new HashMap<>();
    try (Analyzer perField =
        new DelegatingAnalyzerWrapper(Analyzer.PER_FIELD_REUSE_STRATEGY) {
          @Override
          protected Analyzer getWrappedAnalyzer(String name) {
            return analyzers.getOrDefault(name, Objects.requireNonNull(analyzers.get(field)));
          }
        }) {
      analyzers.put(field, fields.analyzer(index, field));
      for (String name : FieldInfos.getIndexedFields(index.reader())) {
        if (!name.equals(field) && index.analysis(name) != null) {
          analyzers.put(name, fields.analyzer(index, name));
        }
      }
      Query query =
          new Queries(index, field, perField, terminal, filter)
              .parse(QueryText.plain(FieldOptions.cleaned(index, field, text)));
      if (!filter && query instanceof BooleanQuery all) {
        if (all.clauses().isEmpty()) {
          terminal.warn(
              Text.format(
                  "the analyzer leaves no token of \"%s\"; %s",
                  text, new AnalysedText(perField, field, text).advice()));
        } else if (all.clauses().stream().allMatch(BooleanClause::isProhibited)) {
          terminal.warn(
              "NOT and - only take documents away; put *:* before them to start from all");
        }
      }
      return query;
    } catch (ParseException e) {
      throw new Failure("%s", String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    } finally {
      IOUtils.close(analyzers.values());
    }
  }

  /** Returns the field that a name stands for, in any letter case. */
  private String resolve(String name) {
    if (indexed.contains(name) || name.equals("*") || name.equals(field)) {
      return name;
    }
    Optional<String> alike = indexed.stream().filter(name::equalsIgnoreCase).findFirst();
    if (alike.isPresent()) {
      return alike.orElseThrow();
    } else if (name.equalsIgnoreCase(FILE) && namesFiles()) {
      return Documents.FILE_FIELD;
    }
    String problem =
        Text.format(
            "the index has no field \"%s\" to search, but %s%s; index --keep adds others",
            name, String.join(", ", indexed), namesFiles() ? " and " + FILE : "");
    if (filter) {
      throw new Failure("%s", problem);
    }
    terminal.warn(problem);
    return name;
  }

  private boolean namesFiles() {
    try {
      return new IndexSearcher(index.reader()).count(new FieldExistsQuery(Documents.FILE_FIELD))
          == index.reader().numDocs();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Such a field keeps the case of its terms, so it is searched by patterns, which ignore case. */
  private boolean isAnnotated(String name) {
    try {
      return index.isAnnotated(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Matches a file's whole name, or its end after any folder. */
  private static Query files(String pattern) {
    BooleanQuery.Builder either = new BooleanQuery.Builder();
    for (String name : List.of(pattern, "*/" + pattern)) {
      either.add(
          new WildcardQuery(
              new Term(Documents.FILE_FIELD, name), 10_000, MultiTermQuery.DOC_VALUES_REWRITE),
          BooleanClause.Occur.SHOULD);
    }
    return new ConstantScoreQuery(either.build());
  }

  @Override
  protected @Nullable Query getFieldQuery(String name, String text, boolean quoted)
      throws ParseException {
    String resolved = resolve(name);
    if (resolved.equals(Documents.FILE_FIELD)) {
      return files(quoted ? text : text.replaceAll("[*?\\\\]", "\\\\$0"));
    }
    try {
      if (isAnnotated(resolved)) {
        return new TokenPatternQuery(resolved, Patterns.annotated(text, false));
      }
      AnalysedText analysed = new AnalysedText(getAnalyzer(), resolved, text);
      // A stop word among the words of a search is no news.
      if (quoted && TokenPattern.hasWildcards(text) && !filter) {
        terminal.warn(
            "within quotes, *, ? and | are no wildcards; for a phrase that has them, give --wildcards");
      } else if (filter
          || !text.codePoints().allMatch(Character::isLetter)
          || !analysed.isEmpty()) {
        analysed.warnings().forEach(terminal::warn);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return super.getFieldQuery(resolved, text, quoted);
  }

  @Override
  protected Query getWildcardQuery(String name, String text) throws ParseException {
    String resolved = resolve(name);
    return resolved.equals(Documents.FILE_FIELD)
        ? files(text)
        : isAnnotated(resolved) && !text.equals("*")
            ? new TokenPatternQuery(resolved, TokenPattern.parseWildcards(text))
            : super.getWildcardQuery(resolved, text);
  }

  @Override
  protected Query getPrefixQuery(String name, String text) throws ParseException {
    String resolved = resolve(name);
    return resolved.equals(Documents.FILE_FIELD) || isAnnotated(resolved)
        ? getWildcardQuery(resolved, text + "*")
        : super.getPrefixQuery(resolved, text);
  }

  @Override
  protected Query getFuzzyQuery(String name, String text, float likeness) throws ParseException {
    return super.getFuzzyQuery(withTerms(name), text, likeness);
  }

  @Override
  protected Query getRegexpQuery(String name, String text) throws ParseException {
    return super.getRegexpQuery(withTerms(name), text);
  }

  /** Compares a kept field's numbers as numbers, so that 9 comes before 10. */
  @Override
  protected Query getRangeQuery(
      String name, @Nullable String low, @Nullable String high, boolean withLow, boolean withHigh)
      throws ParseException {
    String resolved = withTerms(name);
    String numbers = Documents.NUMBER_PREFIX + resolved;
    if (FieldInfos.getMergedFieldInfos(index.reader()).fieldInfo(numbers) == null
        || (low == null && high == null)
        || (low != null && !Documents.isNumber(low))
        || (high != null && !Documents.isNumber(high))) {
      return newRangeQuery(resolved, low, high, withLow, withHigh);
    }
    double from = low == null ? Double.NEGATIVE_INFINITY : Double.parseDouble(low);
    double to = high == null ? Double.POSITIVE_INFINITY : Double.parseDouble(high);
    return DoublePoint.newRangeQuery(
        numbers,
        withLow ? from : DoublePoint.nextUp(from),
        withHigh ? to : DoublePoint.nextDown(to));
  }

  private String withTerms(String name) {
    String resolved = resolve(name);
    if (resolved.equals(Documents.FILE_FIELD)) {
      throw new Failure("%s: takes a name, which may have * and ?", FILE);
    }
    return resolved;
  }

  @Override
  protected @Nullable Query getBooleanQuery(List<BooleanClause> clauses) throws ParseException {
    List<BooleanClause> all = new ArrayList<>(clauses);
    if (filter && !clauses.isEmpty() && clauses.stream().allMatch(BooleanClause::isProhibited)) {
      all.add(new BooleanClause(newMatchAllDocsQuery(), BooleanClause.Occur.FILTER));
    }
    return super.getBooleanQuery(all);
  }
}

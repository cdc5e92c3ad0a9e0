package dev.wattspan;

import dev.wattspan.shop.Decimals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;

/** Writes workbooks for tests. */
public final class Workbooks {
  private Workbooks() {}

  /** A cell that begins with = is a formula. */
  public static Sheet addSheet(
      Workbook book, String name, List<List<String>> rows, boolean typedNumbers) {
    Sheet sheet = book.createSheet(name);
    for (int i = 0; i < rows.size(); i++) {
      Row row = sheet.createRow(i);
      for (String text : rows.get(i)) {
        Cell cell = row.createCell(Math.max(0, row.getLastCellNum()));
        if (text.startsWith("=")) {
          cell.setCellFormula(text.substring(1));
        } else if (typedNumbers && Decimals.isNumber(text)) {
          cell.setCellValue(Double.parseDouble(text));
        } else if (!text.isEmpty()) {
          cell.setCellValue(text);
        }
      }
    }
    return sheet;
  }

  public static byte[] bytes(Workbook book, List<List<String>> rows, boolean typedNumbers)
      throws IOException {
    addSheet(book, "Data", rows, typedNumbers);
    return bytes(book);
  }

  /** Closes the workbook. */
  public static byte[] bytes(Workbook book) throws IOException {
    try (book) {
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    }
  }
}
